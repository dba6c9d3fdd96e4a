/** The orchestrator's gRPC API. */
@NullMarked
package org.anabranch.orchestrator.grpc;

import org.jspecify.annotations.NullMarked;
