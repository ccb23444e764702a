package dev.smartref.samples.manual;

import dev.smartref.annotation.Intrusive;

@Intrusive
interface Source {}
