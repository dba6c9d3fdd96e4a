/** Sends runs round the ring. Recovery is one mechanism: a new epoch, replayed from the last checkpoint. */
@NullMarked
package org.anabranch.orchestrator.driving;

import org.jspecify.annotations.NullMarked;
