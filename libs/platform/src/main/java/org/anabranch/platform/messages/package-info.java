/** Copies between the simulation's objects and their protobuf forms. Every number crosses bit for bit. */
@NullMarked
package org.anabranch.platform.messages;

import org.jspecify.annotations.NullMarked;
