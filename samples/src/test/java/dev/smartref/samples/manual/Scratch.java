package dev.smartref.samples.manual;

import dev.smartref.annotation.Intrusive;

@Intrusive(confined = true)
class Scratch implements Source {}
