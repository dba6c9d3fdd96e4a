package org.anabranch.simulation.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.BaseflowDefinition;
import org.anabranch.simulation.model.EnvironmentalFlowDefinition;
import org.anabranch.simulation.model.SpellDefinition;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.problem.Warning;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.reach.Reach;
import org.anabranch.simulation.river.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Warns of actions whose water cannot reach them as it is ordered. */
final class DeliveryChecks {
    private DeliveryChecks() {}

    static void check(Model model, List<Element> elements, Problems problems) {
        Map<String, String> blurredBy = new HashMap<>();
        Capacities capacities = new Capacities(model.definition, model.network);
        for (Element element : elements) {
            element.inlets().stream()
                    .filter(inlet -> inlet.period().regulated() && !(element instanceof Storage))
                    .map(inlet -> element instanceof Reach reach && reach.blursOrders()
                            ? reach.name()
                            : blurredBy.get(inlet.from()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(reach -> blurredBy.put(element.name(), reach));
            if (model.definition.network().get(element.name()) instanceof EnvironmentalFlowDefinition node
                    && element.inlet.period().regulated()) {
                node.actions().values().stream()
                        .filter(action -> action.enabled() && action.allowOrders())
                        .forEach(action -> {
                            checkBlur(action, blurredBy.get(element.name()), problems);
                            checkCapacity(action, capacities.into(element.name()), problems);
                        });
            }
        }
    }

    private static void checkBlur(ActionDefinition action, @Nullable String reach, Problems problems) {
        if (reach != null && demandsEverything(action)) {
            problems.warning(
                    Warning.EXACT_TARGET,
                    action.at(),
                    "routing or an unforecast loss in " + reach + " makes 100% success hard to meet.",
                    "Allow for it, as in success: {target: 0.9}, or order for the reach's fluxes.");
        }
    }

    private static boolean demandsEverything(ActionDefinition action) {
        if (action instanceof BaseflowDefinition baseflow) {
            return baseflow.success().target() == 1
                    && baseflow.success().days() == null
                    && baseflow.success().needed(1) == 1;
        }
        return action instanceof SpellDefinition spell
                && ((spell.success().target() == 1 && spell.success().duration() == 1)
                        || spell.success().volume() == 1);
    }

    private static void checkCapacity(ActionDefinition action, Capacities.Limit limit, Problems problems) {
        double needed = flowToOrder(action);
        if (Tolerance.exceeds(needed, limit.flow())) {
            problems.warning(
                    Warning.TARGET_TOO_HIGH,
                    action.at(),
                    "it needs " + Spelling.number(needed) + " ML/d, but " + limit.describe()
                            + ", so only creeks or spills can meet it.",
                    "Lower the target, raise that limit, give a startThreshold so that it tops up a natural flow, or add allowOrders: false.");
        }
    }

    /** The most that a good day needs, beyond any flow that triggers it. Zero where that is not known before the run. */
    private static double flowToOrder(ActionDefinition action) {
        if (action instanceof BaseflowDefinition baseflow) {
            return Capacities.greatest(baseflow.target(), 0)
                    * baseflow.success().target();
        }
        if (action instanceof SpellDefinition spell) {
            double peak = spell.pattern().stream()
                    .mapToDouble(Double::doubleValue)
                    .max()
                    .orElse(Capacities.greatest(spell.target(), 0));
            return peak * spell.success().target() - Capacities.greatest(spell.startThreshold(), peak);
        }
        return 0;
    }
}
