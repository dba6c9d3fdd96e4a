/** The orchestrator's REST API. Its bodies are the gRPC messages, in protobuf's standard JSON form. */
@NullMarked
package org.anabranch.orchestrator.rest;

import org.jspecify.annotations.NullMarked;
