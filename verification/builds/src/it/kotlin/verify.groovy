// No note but the expected ones: none for a property that is closed, silenced, or holds no handle.
def notes = { file -> new File(basedir, file).text.count('Note: [Intrusive') }
assert notes('build.log') == notes('expected.txt')
evaluate(new File(checkLog))
