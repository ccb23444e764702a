package dev.smartref.samples.bench.tracking;

import dev.smartref.annotation.Intrusive;

/** The smallest object, so that what is measured is the tracking. */
@Intrusive
class Tracked {}
