/** What is printed and drawn. */
@NullMarked
package org.anabranch.studies.report;

import org.jspecify.annotations.NullMarked;
