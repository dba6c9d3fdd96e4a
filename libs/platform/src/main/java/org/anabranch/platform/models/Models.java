package org.anabranch.platform.models;

import java.util.List;
import org.anabranch.simulation.engine.Model;
import org.anabranch.v1.ModelRef;

/** Compiled models by hash and overrides. Implementations may be called from any thread. */
public interface Models {

    /**
     * A model with some changes.
     *
     * @throws StatusRuntimeException NOT_FOUND if no model has the hash, or another status if it cannot be had just now
     * @throws ModelException if it is not valid with those changes
     */
    Model get(String hash, List<String> overrides);

    default Model get(ModelRef model) {
        return get(model.getHash(), model.getOverridesList());
    }
}
