/** One test for each race. Each sample runs on a kind of handle that {@code Subjects} picks. */
@NullMarked
package dev.smartref.stress;

import org.jspecify.annotations.NullMarked;
