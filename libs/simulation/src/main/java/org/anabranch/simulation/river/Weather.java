package org.anabranch.simulation.river;

import java.util.Objects;
import java.util.stream.Stream;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Rain and evaporation on open water, in mm/d, of which 1 mm on 1 km² is 1 ML. Negative evaporation counts as rain. */
public final class Weather {
    private final Value evaporation;
    private final Value rainfall;
    private final Value forecast;
    private double evaporationDepth;
    private double rainDepth;

    public Weather(
            @Nullable Quantity evaporation,
            @Nullable Quantity rainfall,
            @Nullable Quantity forecast,
            boolean hasArea,
            Scope scope) {
        this.evaporation = scope.value(evaporation);
        this.rainfall = scope.nonNegative(rainfall);
        this.forecast = scope.value(forecast);
        if (!hasArea) {
            Stream.of(evaporation, rainfall, forecast)
                    .filter(Objects::nonNull)
                    .forEach(depth -> scope.problems()
                            .error(
                                    depth.at(),
                                    "a depth in mm needs a surface area.",
                                    "Add dimensions to this element."));
        }
    }

    public void prepare(int day) {
        double net = evaporation.on(day);
        evaporationDepth = Math.max(0, net);
        rainDepth = rainfall.on(day) + Math.max(0, -net);
    }

    public double evaporationFrom(double area) {
        return evaporationDepth * area;
    }

    public double rainOn(double area) {
        return rainDepth * area;
    }

    public double forecastNetEvaporation(int day, double area) {
        return forecast.on(day) * area;
    }
}
