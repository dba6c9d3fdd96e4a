package org.anabranch.simulation.environment;

import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.SpellDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Warning;

/** Faults in a spell action that lie between its keys rather than in any one of them. */
final class SpellChecks {

    private SpellChecks() {}

    static void check(SpellDefinition spell, SpellRules rules, Problems problems) {
        checkShape(spell, rules.duration, problems);
        spell.frequency().check(problems);
        Place at = spell.at();
        int needed = rules.spellsForSuccess;
        int longest = rules.season.season().longestDays();
        int days = leastDays(spell, rules);
        if (needed > spell.spells()) {
            problems.error(
                    at.key("spellsForSuccess"),
                    "more spells must succeed than the " + spell.spells() + " in a season.",
                    "Raise spells, or lower this.");
        } else if (days > longest) {
            problems.warning(
                    Warning.SEASON_TOO_SHORT,
                    at,
                    "the season, of " + longest + " days, is too short for the " + days + " that success takes.",
                    "Lengthen the season, or ask for fewer or shorter spells.");
        }
        if (needed > 1 && spell.success().separate() == null && spell.minInterval() <= rules.duration) {
            problems.warning(
                    Warning.SPELLS_NOT_SEPARATE,
                    at.key("spells"),
                    "one flood of " + (needed * rules.duration + (needed - 1) * spell.minInterval())
                            + " days would count as " + needed + " spells.",
                    "Add success: {separate: true}, or separate: false if that is meant.");
        }
    }

    /** A target that varies is taken to be small. A spell that is only watched has no rise or fall. */
    private static int leastDays(SpellDefinition spell, SpellRules rules) {
        int needed = rules.spellsForSuccess;
        if (!spell.allowOrders()) {
            return needed * rules.duration + (needed - 1) * Math.max(spell.minInterval(), rules.separate ? 1 : 0);
        }
        if (rules.hasPattern() || spell.target() instanceof Quantity.Constant) {
            return rules.daysToFit(needed, 0);
        }
        return rules.daysToFit(needed, 1e-6, 1e-6);
    }

    private static void checkShape(SpellDefinition spell, int duration, Problems problems) {
        Place at = spell.at();
        if ((spell.target() == null) == spell.pattern().isEmpty()) {
            problems.error(at.key("target"), "a spell has a target or a pattern.", "Give exactly one of the two.");
        } else if (spell.duration() == null && spell.pattern().isEmpty()) {
            problems.error(
                    at.key("duration"), "the spell has no duration.", "Give its length in days, as in duration: 5.");
        } else if (spell.duration() != null && spell.duration() != duration) {
            problems.error(
                    at.key("duration"),
                    "the pattern has " + duration + " days.",
                    "Remove the duration, or make the two agree.");
        }
        if (spell.rise() != null && spell.rise().to() != null) {
            problems.error(spell.rise().at().key("to"), "a rise always ends at the target.", "Remove this key.");
        }
    }
}
