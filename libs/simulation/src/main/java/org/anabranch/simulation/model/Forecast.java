package org.anabranch.simulation.model;

/** What a flow is expected to be on a future day: a {@link Quantity}, or a recession from the latest flow. */
public interface Forecast {

    /** After n days the flow is {@code target + (latest - target) * recession^n}. */
    record Recession(
            @Range(max = 1) double recession, @Default("0") double target) implements Forecast {}
}
