package org.anabranch.formats.report;

import java.util.ArrayList;
import java.util.List;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.model.GaugeDefinition;
import org.anabranch.simulation.model.InflowDefinition;
import org.anabranch.simulation.model.LossDefinition;
import org.anabranch.simulation.model.ReachDefinition;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.model.SupplyPointDefinition;

/** Where the water of the whole model came from and went. */
final class WaterBalance {
    private final Tracks tracks;
    private final List<Track> inflows = new ArrayList<>();
    private final List<Track> extractions = new ArrayList<>();
    private final List<Track> losses = new ArrayList<>();
    private final List<Track> outflows = new ArrayList<>();
    private final List<Track> volumes = new ArrayList<>();

    WaterBalance(Tracks tracks) {
        this.tracks = tracks;
        tracks.elements(InflowDefinition.class).keySet().forEach(name -> inflows.add(tracks.of(name, "inflow")));
        tracks.elements(SupplyPointDefinition.class).forEach((name, point) -> {
            if (!point.groundwater()) {
                extractions.add(tracks.of(name, "extracted"));
            }
        });
        tracks.elements(LossDefinition.class).keySet().forEach(name -> losses.add(tracks.of(name, "loss")));
        tracks.elements(GaugeDefinition.class).forEach((name, gauge) -> {
            if (gauge.setFlow()) {
                inflows.add(tracks.of(name, "unaccountedDifference"));
            }
        });
        for (String name : tracks.elements(ReachDefinition.class).keySet()) {
            inflows.add(tracks.of(name, "gain"));
            losses.add(tracks.of(name, "loss"));
            volumes.add(tracks.of(name, "volume"));
        }
        for (String name : tracks.elements(StorageDefinition.class).keySet()) {
            inflows.add(tracks.of(name, "rainfall"));
            losses.add(tracks.of(name, "evaporation"));
            losses.add(tracks.of(name, "seepage"));
            volumes.add(tracks.of(name, "volume"));
        }
        tracks.elements(ElementDefinition.class).forEach((name, element) -> {
            for (int outlet = 0; outlet < element.destinations().size(); outlet++) {
                if (element.destinations().get(outlet).name() == null) {
                    outflows.add(tracks.of(name, flowRecorder(element, outlet)));
                }
            }
        });
    }

    private static String flowRecorder(ElementDefinition element, int outlet) {
        if (element instanceof StorageDefinition storage && !storage.outlets().isEmpty()) {
            return "outlets/" + (outlet + 1) + "/flow";
        }
        return outlet == 0 ? "downstreamFlow" : "effluentFlow";
    }

    TextTable table() {
        double stored = volumes.stream()
                .mapToDouble(volume -> volume.latest - volume.opening)
                .sum();
        double error = total(inflows) - total(extractions) - total(losses) - total(outflows) - stored;
        TextTable table = new TextTable("Water balance", "In", "Extracted", "Lost", "Out", "Stored", "Error");
        table.add(
                "Whole model",
                tracks.volume(total(inflows)),
                tracks.volume(total(extractions)),
                tracks.volume(total(losses)),
                tracks.volume(total(outflows)),
                tracks.volume(stored),
                tracks.volume(error));
        return table;
    }

    private static double total(List<Track> parts) {
        return parts.stream().mapToDouble(part -> part.total).sum();
    }
}
