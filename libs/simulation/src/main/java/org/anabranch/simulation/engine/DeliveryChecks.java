package org.anabranch.simulation.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.EnvironmentalFlowDefinition;
import org.anabranch.simulation.model.SpellDefinition;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.reach.Reach;
import org.anabranch.simulation.river.storage.Storage;

/** Warns of spells that must be met in full, although what is ordered for them will not arrive as it was released. */
final class DeliveryChecks {

    private DeliveryChecks() {}

    static void check(Model model, List<Element> elements, Problems problems) {
        Map<String, String> blurredBy = new HashMap<>();
        for (Element element : elements) {
            Optional<String> cause = element.inlets().stream()
                    .filter(inlet -> inlet.period().regulated())
                    .map(inlet -> element instanceof Reach reach && reach.blursOrders()
                            ? reach.name()
                            : blurredBy.get(inlet.from()))
                    .filter(Objects::nonNull)
                    .findFirst();
            if (cause.isEmpty() || element instanceof Storage) {
                continue;
            }
            blurredBy.put(element.name(), cause.get());
            if (model.definition.network().get(element.name()) instanceof EnvironmentalFlowDefinition node) {
                node.actions().values().stream()
                        .filter(action -> action.enabled() && action.allowOrders() && demandsEverything(action))
                        .forEach(action -> problems.warning(
                                action.at(),
                                "routing or an unforecast loss in " + cause.get() + " makes 100% success hard to meet.",
                                "Allow for it, as in success: {target: 0.9}, or order for the reach's fluxes."));
            }
        }
    }

    private static boolean demandsEverything(ActionDefinition action) {
        return action instanceof SpellDefinition spell
                && ((spell.success().target() == 1 && spell.success().duration() == 1)
                        || spell.success().volume() == 1);
    }
}
