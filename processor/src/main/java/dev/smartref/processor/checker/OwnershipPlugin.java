package dev.smartref.processor.checker;

import com.google.auto.service.AutoService;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;

/** Starts the ownership checker in every javac that has this jar on its processor path. */
@AutoService(Plugin.class)
public final class OwnershipPlugin implements Plugin {

  /** Called by the compiler. */
  public OwnershipPlugin() {}

  @Override
  public String getName() {
    return "smartref";
  }

  @Override
  public boolean autoStart() {
    return true;
  }

  @Override
  public void init(JavacTask task, String... words) {
    task.addTaskListener(new Listener(task, Options.of(words)));
  }
}
