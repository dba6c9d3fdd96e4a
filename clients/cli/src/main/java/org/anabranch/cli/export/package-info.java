/** Results in the formats that other tools read. They are made from the CSV, wherever the run was done. */
@NullMarked
package org.anabranch.cli.export;

import org.jspecify.annotations.NullMarked;
