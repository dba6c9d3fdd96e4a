package org.anabranch.simulation.environment;

import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.state.State;

/**
 * The ordering side of a spell action: a state machine that is stepped once for each day of delivery. It changes nothing
 * but itself, so a copy can be stepped to try an order pass or to look ahead.
 */
final class SpellPlan {
    private static final int NEVER = SeasonHistory.NEVER;

    private final SpellRules rules;
    private final SeasonHistory history;
    private final ManagedSpells arrivals;
    private final boolean followsFrequency;
    private final Link inlet;

    /** An imagined plan orders nothing, so it cannot wait to see its water recede. */
    private final boolean imagined;

    private SpellState state = SpellState.DORMANT;
    private int season = NEVER;
    private int spellsOrdered;

    /** The days of the latest spell, by delivery. */
    private int start = NEVER;

    private int mainStart = NEVER;
    private int mainEnd = NEVER;
    private int fallStart = NEVER;

    /** The first day after its main phase whose flow is expected to be below a good day's. */
    private int clearDay = NEVER;

    private double riseFrom;
    private double riseTo;

    /** The latest main day's target, and then the flow that the fall starts from. */
    private double fallFrom;

    SpellPlan(
            SpellRules rules,
            SeasonHistory history,
            ManagedSpells arrivals,
            boolean followsFrequency,
            Link inlet,
            boolean imagined) {
        this.rules = rules;
        this.history = history;
        this.arrivals = arrivals;
        this.followsFrequency = followsFrequency;
        this.inlet = inlet;
        this.imagined = imagined;
    }

    /**
     * Moves on to a day of delivery, and returns its requirement.
     *
     * @param mayStart whether a new spell may start. One that is under way goes on regardless
     * @param foreseen whether the day is beyond the minimum order time, so that only a certain start counts
     */
    double step(int day, double expectedFlow, boolean mayStart, boolean foreseen) {
        if (state.isUnderWay()) {
            continueSpell(day, foreseen);
        }
        if (!state.isUnderWay()) {
            awaitStart(day, mayStart);
            if (state == SpellState.WAITING) {
                startIfTriggered(day, expectedFlow, foreseen);
            }
        }
        double requirement = requirement(day);
        if (rules.separate
                && clearDay == NEVER
                && day > mainEnd
                && rules.season.contains(day)
                && !rules.isGoodDay(Math.max(requirement, expectedFlow), rules.target(day, 0))) {
            clearDay = day;
        }
        return requirement;
    }

    private void continueSpell(int day, boolean foreseen) {
        if (state == SpellState.FORCING) {
            moveTo(SpellState.RISE);
        }
        if (state == SpellState.RISE && day >= mainStart) {
            moveTo(SpellState.MAIN);
        }
        if (state == SpellState.MAIN && day > mainEnd && !arrivals.hasEnded(start)) {
            if (day <= rules.season.lastDay(season) && rules.extendsTo(day, foreseen)) {
                mainEnd = day;
            } else {
                moveTo(SpellState.FINISHED_ORDERING);
            }
        }
        if (state == SpellState.FINISHED_ORDERING && !arrivals.hasEnded(start)) {
            startFallIfFree(day);
        }
        boolean fallen = state == SpellState.FALL && day >= fallStart + rules.fall.fallDays(fallFrom);
        if (fallen || (state.isUnderWay() && arrivals.hasEnded(start))) {
            moveTo(SpellState.COMPLETE);
        }
    }

    /** With an end threshold, the fall starts from what is known to be in the river the day before, so that it never raises it. */
    private void startFallIfFree(int day) {
        if (rules.hasEndThreshold() && !imagined) {
            if (!arrivals.hasMetEndThreshold(start, mainEnd)) {
                if (rules.season.yearOf(day) != season) {
                    moveTo(SpellState.COMPLETE);
                }
                return;
            }
            fallFrom = Math.min(
                    fallFrom,
                    Math.min(arrivals.latestJudgedFlow(), inlet.transit().coming(day - 1)));
        }
        fallStart = day;
        moveTo(SpellState.FALL);
    }

    private void awaitStart(int day, boolean mayStart) {
        int seasonOfDay = rules.season.contains(day) ? rules.season.yearOf(day) : NEVER;
        if (seasonOfDay != season) {
            season = seasonOfDay;
            spellsOrdered = 0;
            state = state == SpellState.DORMANT ? state : state.to(SpellState.DORMANT);
        }
        boolean spellsRemain = season != NEVER && spellsLeft(season) > 0;
        if (!spellsRemain || !mayStart || (followsFrequency && !history.isDue(season))) {
            if (state == SpellState.WAITING) {
                moveTo(spellsRemain ? SpellState.DORMANT : SpellState.COMPLETE);
            }
            return;
        }
        if (state == SpellState.COMPLETE) {
            moveTo(SpellState.DORMANT);
        }
        if (state == SpellState.DORMANT) {
            moveTo(SpellState.WAITING);
        }
        if (state == SpellState.WAITING && !mainPhaseFits(day, season)) {
            moveTo(SpellState.INTERRUPTED);
        }
    }

    private void startIfTriggered(int day, double expectedFlow, boolean foreseen) {
        double target = rules.target(day, 0);
        int firstMainDay = day + rules.rise.riseDays(expectedFlow, target);
        if (!mainPhaseFits(firstMainDay, season)
                || firstMainDay <= lastSuccessDay() + rules.minInterval
                || !isSeparate(day)) {
            return;
        }
        double threshold = rules.startThreshold.on(day);
        boolean triggered = threshold == 0 || (!foreseen && Tolerance.exceeds(expectedFlow, threshold));
        if (!triggered && !mustBeForced(day)) {
            return;
        }
        spellsOrdered++;
        start = day;
        mainStart = firstMainDay;
        mainEnd = firstMainDay + rules.duration - 1;
        clearDay = NEVER;
        riseFrom = expectedFlow;
        riseTo = target;
        moveTo(triggered ? SpellState.RISE : SpellState.FORCING);
        if (triggered && day == mainStart) {
            moveTo(SpellState.MAIN);
        }
    }

    /** A spell that is still in transit counts as a success. */
    private int lastSuccessDay() {
        return arrivals.hasFailed(start) ? history.lastSuccessDay() : Math.max(history.lastSuccessDay(), mainEnd);
    }

    /**
     * Whether a spell that starts on a day will count as another. After one of its own, it trusts the clear day that it has
     * left until that arrives. Routing may fill such a day in, so below it the flow must be seen to fall.
     */
    private boolean isSeparate(int day) {
        boolean ownWasLast = spellsOrdered > 0 && mainEnd >= history.lastSuccessDay() && !arrivals.hasFailed(start);
        if (!rules.separate || !ownWasLast) {
            return day >= history.firstSeparateDay(season);
        }
        if (clearDay == NEVER) {
            return false;
        }
        return imagined || (history.hasArrived(clearDay) ? day >= history.firstSeparateDay(season) : !rules.routed);
    }

    /** From the last day on which the season's remaining spells still fit. */
    private boolean mustBeForced(int day) {
        return history.failuresBefore(season) >= rules.forceAfter
                && day + rules.daysToFit(spellsLeft(season), day) > rules.season.lastDay(season);
    }

    private double requirement(int day) {
        return switch (phaseOn(day)) {
            case RISE -> rules.rise.rise(day - start + 1, riseFrom, riseTo);
            case MAIN, EXTENSION -> {
                fallFrom = rules.target(day, day - mainStart);
                yield fallFrom;
            }
            case FALL -> rules.fall.fall(day - fallStart + 1, fallFrom);
            case NONE, AWAITING_END -> 0;
        };
    }

    private SpellDay.Phase phaseOn(int day) {
        return switch (state) {
            case FORCING, RISE -> day < mainStart ? SpellDay.Phase.RISE : SpellDay.Phase.MAIN;
            case MAIN -> day < mainStart + rules.duration ? SpellDay.Phase.MAIN : SpellDay.Phase.EXTENSION;
            case FINISHED_ORDERING -> SpellDay.Phase.AWAITING_END;
            case FALL -> SpellDay.Phase.FALL;
            default -> SpellDay.Phase.NONE;
        };
    }

    /** Describes the day that it was last stepped to, for when that day arrives. */
    void describe(int day, SpellDay entry) {
        entry.phase = phaseOn(day);
        entry.spell = state.isUnderWay() ? start : NEVER;
        entry.target = fallFrom;
        entry.last = state.isOrdering() && !goesOnAfter(day) && (state == SpellState.FALL || !rules.hasEndThreshold());
    }

    /** Whether the spell under way has, or may have, anything to order after a day. */
    boolean goesOnAfter(int day) {
        int fallDays = rules.fall.fallDays(fallFrom);
        return switch (state) {
                    case FORCING, RISE, MAIN ->
                        day < mainEnd
                                || fallDays > 0
                                || (day < rules.season.lastDay(season) && rules.mayExtendTo(day + 1));
                    case FINISHED_ORDERING -> fallDays > 0;
                    case FALL -> day < fallStart + fallDays - 1;
                    default -> false;
                }
                && !arrivals.hasEnded(start);
    }

    /** What the spell under way still plans to order after a day, in ML. */
    double volumeAfter(int day) {
        if (!goesOnAfter(day)) {
            return 0;
        }
        if (state == SpellState.FALL || state == SpellState.FINISHED_ORDERING) {
            return rules.fall.fallVolume(state == SpellState.FALL ? day - fallStart + 2 : 1, fallFrom);
        }
        return rules.rise.riseVolume(day - start + 2, riseFrom, riseTo)
                + rules.mainVolume(mainStart, day + 1 - mainStart)
                + rules.fall.fallVolume(1, rules.target(mainEnd, rules.duration - 1));
    }

    /** Ordering stops once natural successes and managed spells, failed or not, together make up the number. */
    int spellsLeft(int inSeason) {
        int ordered = inSeason == season ? spellsOrdered : 0;
        int natural = history.of(inSeason).naturalSuccesses;
        // An imagined spell does not stop the watching, so a natural success may be the very same days.
        return Math.max(0, rules.spells - (imagined ? Math.max(ordered, natural) : ordered + natural));
    }

    boolean mainPhaseFits(int firstMainDay, int inSeason) {
        return firstMainDay + rules.duration - 1 <= rules.season.lastDay(inSeason);
    }

    SpellState state() {
        return state;
    }

    int season() {
        return season;
    }

    int start() {
        return start;
    }

    private void moveTo(SpellState next) {
        state = state.to(next);
    }

    void copyFrom(SpellPlan other) {
        state = other.state;
        season = other.season;
        spellsOrdered = other.spellsOrdered;
        start = other.start;
        mainStart = other.mainStart;
        mainEnd = other.mainEnd;
        fallStart = other.fallStart;
        clearDay = other.clearDay;
        riseFrom = other.riseFrom;
        riseTo = other.riseTo;
        fallFrom = other.fallFrom;
    }

    void persist(State saved) {
        state = saved.choice("state", state);
        season = saved.whole("season", season);
        spellsOrdered = saved.whole("spellsOrdered", spellsOrdered);
        start = saved.whole("start", start);
        mainStart = saved.whole("mainStart", mainStart);
        mainEnd = saved.whole("mainEnd", mainEnd);
        fallStart = saved.whole("fallStart", fallStart);
        clearDay = saved.since(2).whole("clearDay", clearDay);
        riseFrom = saved.number("riseFrom", riseFrom);
        riseTo = saved.number("riseTo", riseTo);
        fallFrom = saved.number("fallFrom", fallFrom);
    }
}
