/** Turns a model file into the records of its definition, with a place for every key and every fault reported. */
@NullMarked
package org.anabranch.formats.yaml;

import org.jspecify.annotations.NullMarked;
