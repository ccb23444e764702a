/** A public class that keeps its API while its insides become shared. */
@NullMarked
package dev.smartref.samples.porting;

import org.jspecify.annotations.NullMarked;
