/** What now? The coming months under each year of the record. */
@NullMarked
package org.anabranch.studies.outlook;

import org.jspecify.annotations.NullMarked;
