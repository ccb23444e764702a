/** Shows leak tracking to whoever runs a service. */
@NullMarked
package dev.smartref.samples.monitoring;

import org.jspecify.annotations.NullMarked;
