/** Benchmarks of the simulation in one process. The scripts beside this module run them. */
@NullMarked
package org.anabranch.benchmarks;

import org.jspecify.annotations.NullMarked;
