/**
 * A model as its author wrote it. These records are the model file: each component is a key of the same name, which is
 * required unless it has a {@link org.anabranch.simulation.model.Default}, may be null, or is a list or map. A component
 * of type {@code Place} is no key, and tells where the record was written. Units are ML, ML/d, m, km² and mm/d.
 */
@NullMarked
package org.anabranch.simulation.model;

import org.jspecify.annotations.NullMarked;
