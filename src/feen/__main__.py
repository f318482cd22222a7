from feen._cli import main

raise SystemExit(main())
