package org.anabranch.orchestrator.driving;

import java.time.Duration;

/** How often an epoch stores its results and its snapshots, how long it waits for a lap, and the most that a fused one asks of a cohort. */
public record Pace(Duration resultInterval, Duration checkpointInterval, Duration lapTimeout, int memberDaysInLap) {}
