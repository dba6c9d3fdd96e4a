package org.anabranch.simulation.recording;

import java.util.List;

/** An output that a model offers. It is standard if it is recorded when nothing is asked for by name. */
public record RecorderName(String path, Unit unit, boolean standard) {

    public static List<String> paths(List<RecorderName> names) {
        return names.stream().map(RecorderName::path).toList();
    }
}
