/** The recipes of the manual. */
@NullMarked
package dev.smartref.samples.recipes;

import org.jspecify.annotations.NullMarked;
