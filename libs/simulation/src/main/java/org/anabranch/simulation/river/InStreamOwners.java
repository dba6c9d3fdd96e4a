package org.anabranch.simulation.river;

/** The owners at an element that orders water and leaves it in the river. Its flow goes to those who ordered it. */
public class InStreamOwners extends Owners {

    public InStreamOwners(Element element, Site site) {
        super(element, site);
    }

    @Override
    protected void divideFlow() {
        super.divideFlow();
        alignWithOrders();
    }
}
