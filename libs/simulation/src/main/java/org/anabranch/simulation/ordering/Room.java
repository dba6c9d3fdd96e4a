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

    /** Its part, beside another's, of an order that has no preference between them. */
    public double weight;

    private final Link link;
    /** The most that the day last looked at could have, if nothing were kept for other days. */
    private double ceiling;
    /** What the steady flow has offered so far, less all that was planned before it. */
    private double unused;
    /** The first day whose steady flow was not offered from the start. */
    private int offeredUntil;

    public Room(Link link) {
        this.link = link;
    }

    /** Starts a plan in which the other source can be had from some day on. Until then, any day may use all the water. */
    public void open(int otherInTime) {
        unused = 0;
        for (offeredUntil = link.firstDay(); offeredUntil <= otherInTime; offeredUntil++) {
            unused += link.constraints().steadyMax(Math.min(offeredUntil, link.lastDay()));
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
        unused += day >= offeredUntil ? range.steadyMax(listed) : 0;
        if (day == listed) {
            least = range.min(day);
            anyway = range.anyway(day);
            ceiling = range.max(day);
        } else {
            least = Bounds.between(0, range.steadyMin(listed), unused);
            anyway = least;
            ceiling = Bounds.atLeast(least, Bounds.atLeast(range.steadyMax(listed), range.max(listed)));
        }
        most = day == link.firstDay() ? ceiling : Bounds.between(least, ceiling, unused);
    }

    /** Sets the range from elsewhere, and puts it in order from the bottom up. */
    public void setRange(double comesAnyway, double coming, double canBeHad) {
        anyway = comesAnyway;
        least = coming;
        most = Bounds.atLeast(coming, canBeHad);
        weight = most - anyway;
    }

    /** Plans a flow for the day last looked at. Call it for every day of a plan. */
    public void draw(int day, double flow) {
        if (day >= link.firstDay()) {
            unused -= Bounds.between(least, ceiling, flow);
        }
    }
}
