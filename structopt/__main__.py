from structopt.cli.main import main

main()
