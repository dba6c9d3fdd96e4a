package org.anabranch.platform;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;

/** This process has no room for more just now, although nothing is wrong with what was asked. */
public final class Overloaded extends StatusRuntimeException {
    private static final long serialVersionUID = 1;

    public Overloaded(String description) {
        super(Status.RESOURCE_EXHAUSTED.withDescription(description));
    }
}
