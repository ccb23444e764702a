package lib;

import dev.smartref.annotation.Intrusive;

@Intrusive
public interface Endpoint {}
