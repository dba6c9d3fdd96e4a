package org.anabranch.simulation.environment;

import org.anabranch.simulation.state.State;

/** Judges managed spells as their water arrives, one at a time. */
final class ManagedSpells {
    private static final int NEVER = SeasonHistory.NEVER;

    final SpellScore score = new SpellScore();

    private final SpellRules rules;
    private final SeasonHistory history;
    private final SpellVerdicts verdicts;

    /** The latest spell to have started arriving. */
    private int spell = NEVER;

    private boolean underWay;
    private boolean judging;
    private boolean succeeded;

    /** Whether it only carries on the flood of the spell before, where the two must be separate. */
    private boolean merged;

    private int lastJudgedDay = NEVER;
    private double lastJudgedFlow;
    private int daysBelow;

    ManagedSpells(SpellRules rules, SeasonHistory history, SpellVerdicts verdicts) {
        this.verdicts = verdicts;
        this.rules = rules;
        this.history = history;
    }

    /** Takes in a day, and tells whether it was part of a managed spell. */
    boolean observe(int day, SpellDay planned, double flow) {
        if (underWay && planned.spell != spell) {
            finish();
        }
        if (planned.spell != NEVER && planned.spell != spell) {
            begin(planned.spell);
        }
        boolean mainIsOver = planned.phase == SpellDay.Phase.FALL
                || (planned.phase == SpellDay.Phase.AWAITING_END && rules.meetsEndThreshold(daysBelow));
        if (mainIsOver) {
            stopJudging();
        }
        if (!judging) {
            score.clear();
        }
        if (!underWay) {
            return false;
        }
        if (judging && planned.phase != SpellDay.Phase.RISE) {
            judge(day, planned, flow);
        }
        if (planned.last || endsEarly(day, planned)) {
            finish();
        }
        return true;
    }

    private void begin(int start) {
        spell = start;
        underWay = true;
        judging = true;
        succeeded = false;
        daysBelow = 0;
        score.clear();
        history.count(season()).started++;
    }

    /** Days of an extension, or of waiting for the end threshold, can supply good days that the main phase lacked. */
    private void judge(int day, SpellDay planned, double flow) {
        boolean waiting = planned.phase == SpellDay.Phase.AWAITING_END;
        merged = score.days == 0 ? day < history.firstSeparateDay(season()) : merged;
        verdicts.judgeDay(day, flow, planned.target);
        score.add(flow, planned.target, rules.isGoodDay(flow, planned.target));
        lastJudgedDay = day;
        lastJudgedFlow = flow;
        daysBelow = rules.isBelowEndThreshold(day, flow) ? (waiting ? daysBelow : 0) + 1 : 0;
        if (!succeeded && !merged && rules.isSuccess(score)) {
            succeeded = true;
            history.count(season()).inTransit--;
            history.count(season()).successes++;
            history.markSuccess(day);
        } else if (succeeded && !waiting) {
            history.markSuccess(day);
        }
        if (day == rules.season.lastDay(season())) {
            stopJudging();
        }
    }

    /** Whether it is failing, or its wait for the end threshold is over with no fall to come. */
    private boolean endsEarly(int day, SpellDay planned) {
        if (rules.endIfFailing && !succeeded && rules.hasTooManyFailedDays(score.failedDays())) {
            return true;
        }
        if (!rules.hasEndThreshold() || day != lastJudgedDay) {
            return false;
        }
        boolean lastDayOfSeason = day == rules.season.lastDay(season());
        if (!rules.meetsEndThreshold(daysBelow)) {
            return lastDayOfSeason;
        }
        boolean mainIsOver = lastDayOfSeason || planned.phase == SpellDay.Phase.AWAITING_END;
        return mainIsOver && rules.fall.fallDays(Math.min(planned.target, lastJudgedFlow)) == 0;
    }

    private void stopJudging() {
        if (judging) {
            history.count(season()).inTransit -= succeeded ? 0 : 1;
            verdicts.spellJudged(season(), succeeded, score);
        }
        judging = false;
    }

    private void finish() {
        stopJudging();
        underWay = false;
        history.count(season()).completed++;
    }

    int season() {
        return rules.season.yearOf(spell);
    }

    boolean hasSucceeded() {
        return succeeded;
    }

    boolean hasEnded(int start) {
        return start == spell && !underWay;
    }

    boolean hasFailed(int start) {
        return start == spell && !judging && !succeeded;
    }

    /** The count of days below the threshold starts with the last main day. */
    boolean hasMetEndThreshold(int start, int lastMainDay) {
        return start == spell && lastJudgedDay >= lastMainDay && rules.meetsEndThreshold(daysBelow);
    }

    double latestJudgedFlow() {
        return lastJudgedFlow;
    }

    void persist(State state) {
        score.persist(state.in("score"));
        spell = state.whole("spell", spell);
        underWay = state.flag("underWay", underWay);
        judging = state.flag("judging", judging);
        succeeded = state.flag("succeeded", succeeded);
        merged = state.since(2).flag("merged", merged);
        lastJudgedDay = state.whole("lastJudgedDay", lastJudgedDay);
        lastJudgedFlow = state.number("lastJudgedFlow", lastJudgedFlow);
        daysBelow = state.whole("daysBelow", daysBelow);
    }
}
