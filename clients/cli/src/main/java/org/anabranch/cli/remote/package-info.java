/** The commands that work with a server. */
@NullMarked
package org.anabranch.cli.remote;

import org.jspecify.annotations.NullMarked;
