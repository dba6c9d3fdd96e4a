package org.anabranch.simulation.environment;

/**
 * The life of a spell, by the day on which it is ordered. Several steps can be taken in one day.
 *
 * <pre>
 * DORMANT           to WAITING, once the action is in season, wanted and allowed to order
 * WAITING           to RISE on its trigger, FORCING on the last day that fits, INTERRUPTED when none does,
 *                   COMPLETE when natural spells have done the job, or DORMANT when it is no longer wanted
 * FORCING           to RISE
 * RISE              to MAIN
 * MAIN              to FINISHED_ORDERING, or COMPLETE if it is ended for failing
 * FINISHED_ORDERING to FALL, at once or when the end threshold is met, or COMPLETE if it has ended first
 * FALL              to COMPLETE
 * COMPLETE          to DORMANT, for the next spell or season
 * INTERRUPTED       to DORMANT, when the season is over
 * </pre>
 */
enum SpellState {
    DORMANT(1),
    WAITING(2),
    RISE(3),
    MAIN(4),
    FINISHED_ORDERING(5),
    FALL(6),
    COMPLETE(7),
    INTERRUPTED(8),
    FORCING(9);

    /** Its value in the {@code state} recorder. */
    final int code;

    SpellState(int code) {
        this.code = code;
    }

    boolean isUnderWay() {
        return isOrdering() || this == FINISHED_ORDERING;
    }

    boolean isOrdering() {
        return this == FORCING || this == RISE || this == MAIN || this == FALL;
    }

    /** Returns the next state, or throws if that step is not one of those listed. */
    SpellState to(SpellState next) {
        boolean legal = switch (this) {
            case DORMANT -> next == WAITING;
            case WAITING ->
                next == RISE || next == FORCING || next == INTERRUPTED || next == COMPLETE || next == DORMANT;
            case FORCING -> next == RISE;
            case RISE -> next == MAIN;
            case MAIN -> next == FINISHED_ORDERING || next == COMPLETE;
            case FINISHED_ORDERING -> next == FALL || next == COMPLETE;
            case FALL -> next == COMPLETE;
            case COMPLETE, INTERRUPTED -> next == DORMANT;
        };
        if (!legal) {
            throw new IllegalStateException("A spell cannot go from " + this + " to " + next);
        }
        return next;
    }
}
