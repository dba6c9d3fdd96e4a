package org.anabranch.studies.scorecard;

import java.util.List;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.model.StorageDefinition;

/** An element that has observations, and the recorder of its own that they are compared with. */
public record Observation(String kind, String element, String modelled) {

    public static List<Observation> allOf(Model model) {
        return model.elements().stream()
                .filter(name -> model.catalogue().has(name + "/observed"))
                .map(name -> model.definition().network().get(name) instanceof StorageDefinition
                        ? new Observation("storage", name, "volume")
                        : new Observation("gauge", name, "upstreamFlow"))
                .toList();
    }
}
