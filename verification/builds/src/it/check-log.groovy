// Each line of the project's expected.txt is in a line of the build's log, in that order.
def log = new File(basedir, 'build.log').readLines()*.replaceAll(/\e\[[0-9;]*m/, '')
new File(basedir, 'expected.txt').eachLine { expected ->
  def found = log.findIndexOf { it.contains(expected) }
  assert found >= 0, "The log lacks: $expected"
  log = log.drop(found + 1)
}
return true
