package org.anabranch.simulation.ordering;

import org.anabranch.simulation.maths.Bounds;

/**
 * What one link can supply, for somebody who chooses between it and another. It is stepped through the days of a plan.
 * Whatever the earlier days draw from the storages above is not there for the later ones.
 */
public final class Room {
    /** The range on the day last looked at, in ML: what comes anyway, all that comes, and the most that can be had. */
    public double anyway;

    public double least;
    public double most;

    private final Link link;
    /** What the storages hold for the plan, beyond the least. It is negative if they cannot keep even that up. */
    private double spare;

    private int lastOfPlan;

    public Room(Link link) {
        this.link = link;
    }

    /** Starts a plan that runs to a day, which is not before the link's last. */
    public void open(int until) {
        ConstraintList range = link.constraints();
        int last = link.lastDay();
        lastOfPlan = until;
        spare = (range.steadyMax(last) - range.steadyMin(last)) * (until - last);
        for (int day = link.firstDay(); day <= last; day++) {
            spare += range.steadyMax(day) - range.min(day);
        }
    }

    /** Beyond its order period a link has its steady minimum, and its last maximum, until its storages run out. */
    public void lookAt(int day) {
        if (day < link.firstDay()) {
            setRange(link.transit().anyway(day), link.transit().coming(day), 0);
            return;
        }
        ConstraintList range = link.constraints();
        int listed = Math.min(day, link.lastDay());
        if (day == listed) {
            least = range.min(day);
            anyway = range.anyway(day);
        } else {
            double steady = range.steadyMin(listed);
            least = Bounds.between(0, steady, steady * (lastOfPlan - day + 1) + spare);
            anyway = least;
        }
        most = day == link.firstDay() ? range.max(day) : Bounds.between(least, least + spare, range.max(listed));
    }

    /** Sets the range from elsewhere, and puts it in order from the bottom up. */
    public void setRange(double comesAnyway, double coming, double canBeHad) {
        anyway = comesAnyway;
        least = coming;
        most = Bounds.atLeast(coming, canBeHad);
    }

    /** Plans a flow for the day last looked at. */
    public void draw(double flow) {
        spare -= Bounds.between(least, most, flow) - least;
    }
}
