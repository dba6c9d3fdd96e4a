/** What users can do with runs, whether over gRPC or REST. */
@NullMarked
package org.anabranch.orchestrator.runs;

import org.jspecify.annotations.NullMarked;
