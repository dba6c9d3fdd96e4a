package org.anabranch.simulation.manager;

import java.util.Map;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.Cost;
import org.anabranch.simulation.model.ManagerDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.SpellDefinition;
import org.anabranch.simulation.model.TranslucencyDefinition;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Warning;
import org.jspecify.annotations.Nullable;

/** Importances and costs that will not do what was meant. */
final class GroupChecks {
    private GroupChecks() {}

    static void check(ManagerDefinition.Group group, Map<String, ActionDefinition> actions, Problems problems) {
        boolean unimportant = group.actions().values().stream()
                .allMatch(member -> member.importance() == null
                        || (member.importance() instanceof Quantity.Constant given && given.value() <= 0));
        if (unimportant) {
            problems.warning(
                    Warning.NO_IMPORTANCE,
                    group.at(),
                    "no action in the group has any importance, so it will never be enabled.",
                    "Give one an importance above zero.");
        }
        group.actions().forEach((path, member) -> {
            if (!unimportant && member.importance() == null) {
                problems.warning(
                        Warning.NO_IMPORTANCE,
                        member.at(),
                        "the action has no importance, so its need never raises the group's rank.",
                        "Give it one, as in importance: 1, or write importance: 0 if that is meant.");
            }
            checkCost(member, actions.get(path), problems);
        });
    }

    private static void checkCost(
            ManagerDefinition.Member member, @Nullable ActionDefinition action, Problems problems) {
        if (action instanceof SpellDefinition spell && spell.spells() > 1 && member.cost() == null) {
            problems.warning(
                    Warning.COST_OF_ALL_SPELLS,
                    member.at(),
                    "each spell will be funded only if the water for all " + spell.spells() + " is still there.",
                    "Add cost: remaining.");
        } else if (action instanceof TranslucencyDefinition && member.cost() == Cost.Estimate.REMAINING) {
            problems.error(
                    member.at().key("cost"),
                    "what a translucency has left to order is not known.",
                    "Remove the cost, so that it is funded a day at a time, or give one in ML.");
        }
    }
}
