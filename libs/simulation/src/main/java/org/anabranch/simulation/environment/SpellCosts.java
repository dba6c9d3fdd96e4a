package org.anabranch.simulation.environment;

import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.time.SeasonClock;

/** What a spell action expects to cost, in ML, counting every spell as if the river were dry. */
final class SpellCosts {
    private final SpellRules rules;
    private final SeasonClock waterYear;
    private int season;
    private double seasonEstimate;
    private double remaining;

    SpellCosts(SpellRules rules, SeasonClock waterYear) {
        this.rules = rules;
        this.waterYear = waterYear;
    }

    /** Estimates both costs for a plan that has ordered up to a day, when the order period ends on another. */
    void update(SpellPlan plan, int orderedUpTo, int lastDayOfOrderPeriod) {
        boolean goesOn = plan.goesOnAfter(orderedUpTo);
        season = goesOn ? plan.season() : seasonToFund(plan, orderedUpTo + 1, lastDayOfOrderPeriod);
        if (season == SeasonHistory.NEVER) {
            seasonEstimate = 0;
            remaining = 0;
        } else {
            double spell =
                    rules.spellVolume(goesOn ? plan.start() : Math.max(orderedUpTo + 1, rules.season.firstDay(season)));
            seasonEstimate = rules.spells * spell;
            remaining = plan.volumeAfter(orderedUpTo) + plan.spellsLeft(season) * spell;
        }
    }

    /** The present season while it has spells to order, or the next if it is near. Between seasons, near is this water year. */
    private int seasonToFund(SpellPlan plan, int day, int lastDayOfOrderPeriod) {
        int present = rules.season.yearOf(day);
        if (plan.spellsLeft(present) > 0 && plan.mainPhaseFits(day, present)) {
            return present;
        }
        int horizon = rules.season.contains(day) ? day : waterYear.lastDay(waterYear.yearOf(day));
        return rules.season.firstDay(present + 1) <= Math.max(horizon, lastDayOfOrderPeriod)
                ? present + 1
                : SeasonHistory.NEVER;
    }

    /** The season that the costs are for. */
    int season() {
        return season == SeasonHistory.NEVER ? Readings.Action.NO_SEASON : season;
    }

    /** The whole season's spells. It does not shrink as they are delivered, but is zero once ordering has stopped. */
    double seasonEstimate() {
        return seasonEstimate;
    }

    /** The part of that which has not been ordered yet. */
    double remaining() {
        return remaining;
    }
}
