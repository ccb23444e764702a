new java.util.zip.ZipFile(new File(basedir, 'app/target/app-1.jar')).withCloseable { jar ->
  assert jar.getEntry('lib/Connection.class') != null
  assert jar.getEntry('lib/Unused.class') == null
}
evaluate(new File(checkLog))
