package org.anabranch.simulation.environment;

import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/**
 * Watches for spells that happen without being ordered. One succeeds on the first day on which the last
 * {@code duration} days meet the criteria, provided that all are in season and clear of any successful spell.
 */
final class NaturalSpells {
    /** The spell that has started, from its start. It is reported, but success does not depend on it. */
    final SpellScore score = new SpellScore();

    private final SpellRules rules;
    private final SeasonHistory history;
    private final DayRing flows;
    private final DayRing targets;
    private final SpellScore window = new SpellScore();
    private boolean underWay;

    /** The first day that is in the run and no part of a successful spell. */
    private int firstFreeDay;

    NaturalSpells(SpellRules rules, SeasonHistory history, int firstDayOfRun) {
        this.rules = rules;
        this.history = history;
        flows = new DayRing(rules.duration);
        targets = new DayRing(rules.duration);
        firstFreeDay = firstDayOfRun;
    }

    /** A managed spell is arriving. It takes the place of an unfinished natural one, which is then not counted. */
    void giveWay(int day, double flow, boolean succeeded) {
        remember(day, flow);
        if (underWay) {
            history.count(rules.season.yearOf(day)).started--;
        }
        underWay = false;
        score.clear();
        firstFreeDay = succeeded ? day + 1 : firstFreeDay;
    }

    /** Takes in a day, and tells whether it completed a spell. */
    boolean observe(int day, double flow) {
        remember(day, flow);
        if (!underWay) {
            score.clear();
        }
        int season = rules.season.yearOf(day);
        int firstDay = Math.max(
                Math.max(firstFreeDay, rules.season.firstDay(season)),
                Math.max(history.lastSuccessDay() + rules.minInterval + 1, history.firstSeparateDay(season)));
        if (day < firstDay || day > rules.season.lastDay(season) || history.of(season).successes >= rules.spells) {
            return false;
        }
        boolean succeeds = day - rules.duration + 1 >= firstDay && windowSucceeds(day);
        follow(day, flow, succeeds, season);
        if (succeeds) {
            SeasonHistory.Tally tally = history.count(season);
            tally.successes++;
            tally.naturalSuccesses++;
            history.markSuccess(day);
        }
        underWay &= day < rules.season.lastDay(season);
        return succeeds;
    }

    /** A started spell lapses, once it can no longer succeed by itself, on a day whose flow would not start one. */
    private void follow(int day, double flow, boolean succeeds, int season) {
        double target = targetOn(day, score.days);
        double threshold = rules.startThreshold.on(day);
        boolean starts = threshold > 0 ? Tolerance.exceeds(flow, threshold) : rules.isGoodDay(flow, target);
        if (!underWay && (starts || succeeds)) {
            underWay = true;
            history.count(season).started++;
        }
        if (underWay) {
            score.add(flow, target, rules.isGoodDay(flow, target));
            boolean spent = score.days >= rules.duration
                    || (rules.endIfFailing && rules.hasTooManyFailedDays(score.failedDays()));
            if (succeeds || (spent && !starts)) {
                underWay = false;
                history.count(season).completed++;
            }
        }
    }

    private boolean windowSucceeds(int lastDay) {
        window.clear();
        for (int daysIn = rules.duration - 1;
                daysIn >= 0 && !rules.hasTooManyFailedDays(window.failedDays());
                daysIn--) {
            int day = lastDay - (rules.duration - 1 - daysIn);
            double target = targetOn(day, daysIn);
            window.add(flows.get(day), target, rules.isGoodDay(flows.get(day), target));
        }
        return rules.isSuccess(window);
    }

    private void remember(int day, double flow) {
        flows.set(day, flow);
        targets.set(day, rules.season.contains(day) ? rules.target(day, 0) : 0);
    }

    /** The target on one of the last few days, were it so many days into a spell. */
    double targetOn(int day, int daysIn) {
        return rules.hasPattern() ? rules.target(day, daysIn) : targets.get(day);
    }

    void persist(State state, int today) {
        score.persist(state.in("score"));
        flows.persistUpTo(today, state, "flows");
        targets.persistUpTo(today, state, "targets");
        underWay = state.flag("underWay", underWay);
        firstFreeDay = state.whole("firstFreeDay", firstFreeDay);
    }
}
