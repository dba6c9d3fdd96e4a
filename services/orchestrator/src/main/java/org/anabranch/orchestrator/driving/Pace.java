package org.anabranch.orchestrator.driving;

import java.time.Duration;

/** How often an epoch stores its results and its snapshots, and how long it waits for a lap. */
public record Pace(Duration resultInterval, Duration checkpointInterval, Duration lapTimeout) {}
