package org.anabranch.simulation.environment;

import java.util.Objects;
import org.anabranch.simulation.model.SpellDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.time.Season;

/** Faults in a spell action that lie between its keys rather than in any one of them. */
final class SpellChecks {

    private SpellChecks() {}

    static void check(SpellDefinition spell, int duration, Season season, Problems problems) {
        checkShape(spell, duration, problems);
        Place at = spell.at();
        int needed = Objects.requireNonNullElse(spell.spellsForSuccess(), spell.spells());
        if (needed > spell.spells()) {
            problems.error(
                    at.key("spellsForSuccess"),
                    "more spells must succeed than the " + spell.spells() + " in a season.",
                    "Raise spells, or lower this.");
        } else if (needed * duration + (needed - 1) * spell.minInterval() > season.longestDays()) {
            problems.warning(
                    at,
                    "the season, of " + season.longestDays() + " days, is too short ever to succeed.",
                    "Lengthen the season, or ask for fewer or shorter spells.");
        }
        if (spell.frequency().seasons() > spell.frequency().years()) {
            problems.error(
                    spell.frequency().at(),
                    "there are more seasons than years.",
                    "A year has one season. For several events in it, use spells.");
        }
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
