evaluate(new File(checkLog))
