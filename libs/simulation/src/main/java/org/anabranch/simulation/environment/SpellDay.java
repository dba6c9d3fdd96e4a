package org.anabranch.simulation.environment;

import org.anabranch.simulation.state.State;

/** What was planned for one day of delivery, kept until that day arrives. */
final class SpellDay {

    /** The part of a managed spell that a day belongs to. */
    enum Phase {
        NONE,
        RISE,
        MAIN,
        EXTENSION,
        AWAITING_END,
        FALL
    }

    Phase phase = Phase.NONE;

    /** A spell is known by the day on which it starts. */
    int spell = SeasonHistory.NEVER;

    double requirement;

    /** The target that the day's flow is judged against. */
    double target;

    /** It is certain that the spell has no later day. */
    boolean last;

    /** The requirement had nothing stopped the action from ordering. */
    double fullRequirement;

    void persist(State state) {
        phase = state.choice("phase", phase);
        spell = state.whole("spell", spell);
        requirement = state.number("requirement", requirement);
        target = state.number("target", target);
        last = state.flag("last", last);
        fullRequirement = state.number("fullRequirement", fullRequirement);
    }
}
