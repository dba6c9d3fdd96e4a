/** SQL for the two services that store things. */
@NullMarked
package org.anabranch.database;

import org.jspecify.annotations.NullMarked;
