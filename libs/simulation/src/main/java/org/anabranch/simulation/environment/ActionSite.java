package org.anabranch.simulation.environment;

import org.anabranch.simulation.manager.Programme;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.time.SeasonClock;
import org.anabranch.simulation.values.Scope;
import org.jspecify.annotations.Nullable;

/** What an action is given when it is built. Its position is its place in the file among its node's actions. */
record ActionSite(String name, int position, Site node, Arrivals arrivals, Management management) {
    Link inlet() {
        return arrivals.inlet();
    }

    Scope scope() {
        return node.scope();
    }

    Recorders recorders(Stage stage) {
        return node.recorders(stage).in(name);
    }

    String path() {
        return node.name() + "/" + name;
    }

    Programme.@Nullable Member member() {
        return management.programme().member(path());
    }

    SeasonClock seasonOf(ActionDefinition definition) {
        return scope().season(definition.season());
    }
}
