package org.anabranch.simulation.environment;

import java.util.stream.Stream;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Period;
import org.anabranch.simulation.verdict.Cause;
import org.anabranch.simulation.verdict.CauseTally;
import org.anabranch.simulation.verdict.Reason;
import org.anabranch.simulation.verdict.SeasonRecorders;
import org.anabranch.simulation.verdict.Verdict;

/** Gathers what stood in the way of each season's spells, and gives the season's verdict once all its water has arrived. */
final class SpellVerdicts {
    private static final int NEVER = SeasonHistory.NEVER;

    private final SpellRules rules;
    private final Obstacles obstacles;
    private final Period run;

    /** Travel time, and a fall that runs on, keep more than one season open. */
    private final Evidence[] seasons;

    /** For the managed spell that is arriving: why its first bad day was bad, with the ML lacked on all of them. */
    private final Cause badDays = new Cause();

    /** The same for its good days that were still below the target, which matter only to its volume. */
    private final Cause leanDays = new Cause();

    private final Cause whyMissed = new Cause();

    /** One season's. */
    private static final class Evidence {
        int season = NEVER;
        final Verdict verdict = new Verdict();

        /** Of the managed spells that failed, the one whose reason comes first. */
        final Cause failure = new Cause();

        /** The days on which a spell was refused: since the latest one began, and before it if that cost a spell. */
        final CauseTally refusals = new CauseTally();

        final CauseTally earlierRefusals = new CauseTally();
        int firstRefusal;

        /** The last day that it has ordered for, or may yet. */
        int busyUntil;

        void open(int year) {
            season = year;
            verdict.clear();
            failure.set(Reason.NONE);
            refusals.clear();
            earlierRefusals.clear();
            busyUntil = NEVER;
        }

        void persist(State state) {
            season = state.whole("season", season);
            verdict.persist(state);
            failure.persist(state, "failure");
            refusals.persist(state.in("refusals"));
            earlierRefusals.persist(state.in("earlierRefusals"));
            firstRefusal = state.whole("firstRefusal", firstRefusal);
            busyUntil = state.whole("busyUntil", busyUntil);
        }
    }

    SpellVerdicts(SpellRules rules, Obstacles obstacles, Period run) {
        this.rules = rules;
        this.obstacles = obstacles;
        this.run = run;
        seasons =
                Stream.generate(Evidence::new).limit(3 + rules.orderTime / 365).toArray(Evidence[]::new);
    }

    /** A season so old that its place has been taken counts toward the one that took it. */
    private Evidence of(int season) {
        Evidence evidence = seasons[Math.floorMod(season, seasons.length)];
        if (evidence.season < season) {
            evidence.open(season);
        }
        return evidence;
    }

    /** A spell would have started on a day of delivery, but for its manager. */
    void refused(int day) {
        Evidence evidence = of(rules.season.yearOf(day));
        evidence.firstRefusal = evidence.refusals.isEmpty() ? day : evidence.firstRefusal;
        evidence.refusals.add(obstacles.whenOrdered(day));
    }

    /** Refusals before a spell still count if they left room for a whole other one, or with no trigger, only made it late. */
    void spellBegan(int day) {
        Evidence evidence = of(rules.season.yearOf(day));
        int cycle = rules.daysToFit(2, day) - rules.daysToFit(1, day);
        if (!evidence.refusals.isEmpty()
                && (rules.startThreshold.on(day) == 0 || day - evidence.firstRefusal >= cycle)) {
            evidence.earlierRefusals.copy(evidence.refusals);
        }
        evidence.refusals.clear();
    }

    void busyUntil(int season, int day) {
        Evidence evidence = of(season);
        evidence.busyUntil = Math.max(evidence.busyUntil, day);
    }

    void judgeDay(int today, double flow, double target) {
        boolean good = rules.isGoodDay(flow, target);
        if (!Tolerance.reaches(flow, target)) {
            Cause days = good ? leanDays : badDays;
            double lacking = good ? 0 : rules.requiredFlow(target) - flow;
            double before = days.shortBy;
            if (days.isNone()) {
                days.copy(obstacles.whyShort(today, lacking));
            }
            days.shortBy = before + lacking;
        }
    }

    /** A spell that had its good days, and failed on volume, is short by that volume. */
    void spellJudged(int season, boolean succeeded, SpellScore score) {
        Cause cause = badDays.isNone() ? leanDays : badDays;
        Cause failure = of(season).failure;
        if (!succeeded
                && !rules.isSuccess(score)
                && !cause.isNone()
                && (failure.isNone() || cause.reason.compareTo(failure.reason) < 0)) {
            failure.set(
                    cause.reason,
                    cause.where,
                    rules.hasTooManyFailedDays(score.failedDays()) ? cause.shortBy : rules.volumeLacking(score));
        }
        badDays.set(Reason.NONE);
        leanDays.set(Reason.NONE);
    }

    void close(int season, boolean met, boolean ableToOrder, boolean due) {
        Evidence evidence = of(season);
        int first = rules.season.firstDay(season);
        int last = rules.season.lastDay(season);
        if (!ableToOrder) {
            whyMissed.set(Reason.WATCH_ONLY);
        } else if (rules.daysToFit(rules.spellsForSuccess, last) > last - first + 1) {
            whyMissed.set(Reason.DOES_NOT_FIT);
        } else if (!evidence.failure.isNone()) {
            whyMissed.copy(evidence.failure);
        } else {
            CauseTally refusals = evidence.refusals.isEmpty() ? evidence.earlierRefusals : evidence.refusals;
            if (due && !refusals.isEmpty()) {
                refusals.commonest(whyMissed);
            } else {
                whyMissed.set(due ? Reason.NOT_TRIGGERED : Reason.NOT_DUE);
            }
        }
        evidence.verdict.close(first, last, first >= run.firstDay(), met, whyMissed);
    }

    /** A verdict waits for a fall that runs past its season, but not until the next season or the run has ended. */
    void closeDay(int today, int seasonOfWater, double ordered, double charged, SeasonRecorders recorders) {
        of(seasonOfWater).verdict.addWater(ordered, charged);
        for (Evidence evidence : seasons) {
            if (!evidence.verdict.isClosed()) {
                continue;
            }
            if (today >= evidence.busyUntil || today + 1 == rules.season.lastDay(evidence.season + 1)) {
                recorders.give(evidence.verdict);
            } else if (today == run.lastDay()) {
                recorders.giveSoFar(evidence.verdict);
            }
        }
    }

    void persist(State state) {
        for (int i = 0; i < seasons.length; i++) {
            seasons[i].persist(state.in("seasons/" + i));
        }
        badDays.persist(state, "badDays");
        leanDays.persist(state, "leanDays");
    }
}
