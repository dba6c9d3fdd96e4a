/** Reads models with their data, and writes results. Start with {@link org.anabranch.formats.ModelLoader}. */
@NullMarked
package org.anabranch.formats;

import org.jspecify.annotations.NullMarked;
