plugins { java }

repositories {
  maven(file(providers.gradleProperty("smartrefRepository").get()))
  maven(file(providers.gradleProperty("mavenRepository").get()))
}

dependencies {
  val smartref = platform("dev.smartref:smartref-bom:0.3.0")
  implementation(smartref)
  implementation("dev.smartref:smartref-runtime")
  annotationProcessor(smartref)
  annotationProcessor("dev.smartref:smartref-processor")
  testImplementation("dev.smartref:smartref-testing")
}

tasks.compileJava { options.compilerArgs.add("-Xplugin:smartref error edition=2") }

dependencies {
  testImplementation("dev.smartref:smartref-netty")
  testImplementation("io.netty:netty-buffer:4.2.21.Final")
  testImplementation("dev.smartref:smartref-caffeine")
  testImplementation("com.github.ben-manes.caffeine:caffeine:3.3.1")
}
