/** Runs, checkpoints and results in SQL. The epoch of a run fences off every writer but the latest. */
@NullMarked
package org.anabranch.orchestrator.store;

import org.jspecify.annotations.NullMarked;
