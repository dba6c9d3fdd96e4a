package org.anabranch.simulation.environment;

import java.util.Objects;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.SpellDefinition;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.time.SeasonClock;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** What a spell action asks for and what counts as success, with its quantities bound to a run. */
final class SpellRules {
    final SeasonClock season;
    final int duration;
    final Ramp rise;
    final Ramp fall;
    final int spells;
    final int spellsForSuccess;
    final int minInterval;
    final Value startThreshold;
    final boolean endIfFailing;
    final ActionDefinition.Frequency frequency;
    final boolean separate;

    /** The days from the nearest storage, and whether routing spreads a release on the way. */
    final int orderTime;

    final boolean routed;

    /** The failed seasons in a row after which a spell is forced. */
    final int forceAfter;

    private final SpellDefinition.Success success;
    private final Value target;
    private final double[] pattern;
    private final @Nullable Value extend;
    private final boolean extensionIsForeseeable;
    private final @Nullable Value endThreshold;
    private final int daysBelowToEnd;
    /** Whether the target depends on the day on which a spell starts. */
    private final boolean spellsDiffer;

    private double latestSpellVolume = Double.NaN;

    SpellRules(SpellDefinition spell, SeasonClock season, OrderPeriod period, Scope scope) {
        this.season = season;
        orderTime = period.min();
        routed = period.routed();
        pattern = spell.pattern().stream().mapToDouble(Double::doubleValue).toArray();
        duration = pattern.length > 0 ? pattern.length : Math.max(1, Objects.requireNonNullElse(spell.duration(), 1));
        target = scope.nonNegative(spell.target());
        spellsDiffer = !hasPattern() && !(spell.target() instanceof Quantity.Constant);
        rise = new Ramp(spell.rise(), scope.problems());
        fall = new Ramp(spell.fall(), scope.problems());
        spells = spell.spells();
        spellsForSuccess = Objects.requireNonNullElse(spell.spellsForSuccess(), spells);
        minInterval = spell.minInterval();
        startThreshold = scope.nonNegative(spell.startThreshold());
        endIfFailing = spell.endIfFailing();
        frequency = spell.frequency();
        forceAfter = spell.force() == null ? Integer.MAX_VALUE : spell.force().afterFailedSeasons();
        success = spell.success();
        separate = Objects.equals(success.separate(), true);
        extend = spell.extend() == null ? null : scope.value(spell.extend());
        extensionIsForeseeable = Quantity.isKnownAhead(spell.extend());
        ActionDefinition.EndThreshold end = spell.endThreshold();
        endThreshold = end == null ? null : scope.nonNegative(end.flow());
        daysBelowToEnd = end == null ? 0 : end.days();
        SpellChecks.check(spell, this, scope.problems());
    }

    boolean hasPattern() {
        return pattern.length > 0;
    }

    /** The target on a day that is so many days into the main phase. An extension holds a pattern's last flow. */
    double target(int day, int daysIn) {
        return hasPattern() ? pattern[Math.min(daysIn, pattern.length - 1)] : target.on(day);
    }

    /** The volume of a main phase that starts on a day, from so many days into it. */
    double mainVolume(int mainStart, int fromDaysIn) {
        double volume = 0;
        for (int daysIn = Math.max(0, fromDaysIn); daysIn < duration; daysIn++) {
            volume += target(mainStart + daysIn, daysIn);
        }
        return volume;
    }

    /** The rise, main phase and fall of one spell that starts on a day with the river dry. */
    double spellVolume(int start) {
        if (spellsDiffer || Double.isNaN(latestSpellVolume)) {
            latestSpellVolume = addUpSpell(start);
        }
        return latestSpellVolume;
    }

    private double addUpSpell(int start) {
        double first = target(start, 0);
        int mainStart = start + rise.riseDays(0, first);
        double last = target(mainStart + duration - 1, duration - 1);
        return rise.riseVolume(1, 0, first) + mainVolume(mainStart, 0) + fall.fallVolume(1, last);
    }

    /** The days that so many spells take at the least, from the first rise day to the last main day, on a dry river. */
    int daysToFit(int count, int start) {
        return daysToFit(count, target(start, 0), target(start, duration - 1));
    }

    int daysToFit(int count, double firstFlow, double lastFlow) {
        int riseDays = rise.riseDays(0, firstFlow);
        int fallDays = fall.fallDays(lastFlow);
        int wait = hasEndThreshold() ? daysBelowToEnd + orderTime : 0;
        boolean fallsClear = fallDays > 0 && !isGoodDay(fall.fall(fallDays, lastFlow), firstFlow);
        int apart = separate ? fallDays + (fallsClear ? 0 : 1) + (routed ? orderTime : 0) : 0;
        return count * (riseDays + duration)
                + (count - 1) * Math.max(Math.max(wait + fallDays, apart), minInterval - riseDays);
    }

    boolean mayExtendTo(int day) {
        return extend != null && (!extensionIsForeseeable || extend.holdsOn(day));
    }

    /** An expression cannot see ahead, so it extends a spell only a day at a time. */
    boolean extendsTo(int day, boolean foreseen) {
        return extend != null && (extensionIsForeseeable || !foreseen) && extend.holdsOn(day);
    }

    boolean hasEndThreshold() {
        return endThreshold != null;
    }

    boolean isBelowEndThreshold(int day, double flow) {
        return endThreshold != null && Tolerance.exceeds(endThreshold.on(day), flow);
    }

    boolean meetsEndThreshold(int daysBelow) {
        return hasEndThreshold() && daysBelow >= daysBelowToEnd;
    }

    double requiredFlow(double targetFlow) {
        return targetFlow * success.target();
    }

    boolean isGoodDay(double flow, double targetFlow) {
        return Tolerance.reaches(flow, requiredFlow(targetFlow));
    }

    boolean hasTooManyFailedDays(int failedDays) {
        return Tolerance.exceeds(failedDays, duration * (1 - success.duration()));
    }

    double volumeLacking(SpellScore score) {
        return Math.max(0, score.targetVolume * success.volume() - score.volume);
    }

    /** All three criteria. Reaching one exactly meets it. */
    boolean isSuccess(SpellScore score) {
        return score.days >= duration
                && Tolerance.reaches(score.goodDays, duration * success.duration())
                && Tolerance.reaches(score.volume, score.targetVolume * success.volume());
    }
}
