(define (problem spare-the-cellar)
  (:domain canal)
  (:objects
    source millpond cellar paddy - basin
    head drain field bypass - sluice)
  (:init
    (spring source)
    (feeds head source millpond) (feeds drain millpond cellar)
    (feeds field millpond paddy) (feeds bypass cellar paddy)
    (open drain) (open bypass))
  (:goal (and (flooded paddy) (not (flooded cellar)))))
